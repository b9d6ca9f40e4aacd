kinksweep_layer(sweep PUBLIC kinksweep::archive)
