kinksweep_layer(resonance PUBLIC kinksweep::measure PRIVATE kinksweep::spectrum)
