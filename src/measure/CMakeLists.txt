kinksweep_layer(measure PUBLIC kinksweep::solver kinksweep::spectrum PRIVATE Boost::headers)
