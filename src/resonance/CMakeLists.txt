kinksweep_layer(resonance PUBLIC kinksweep::model PRIVATE kinksweep::spectrum Boost::headers)
