kinksweep_layer(formula PUBLIC kinksweep::support PRIVATE Boost::headers)
