kinksweep_layer(measure PUBLIC kinksweep::solver PRIVATE kinksweep::spectrum)
