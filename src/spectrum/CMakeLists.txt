kinksweep_layer(spectrum PUBLIC kinksweep::model PRIVATE Boost::headers)
