kinksweep_layer(farm PUBLIC kinksweep::sweep)
