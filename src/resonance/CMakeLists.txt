kinksweep_layer(resonance PUBLIC kinksweep::collision PRIVATE kinksweep::spectrum)
