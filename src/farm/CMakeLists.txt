kinksweep_layer(farm PUBLIC kinksweep::archive)
