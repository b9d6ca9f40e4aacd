kinksweep_layer(collision PUBLIC kinksweep::measure)
