kinksweep_layer(spectrum PUBLIC kinksweep::statics PRIVATE Boost::headers)
