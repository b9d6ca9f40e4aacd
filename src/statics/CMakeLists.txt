kinksweep_layer(statics PUBLIC kinksweep::model PRIVATE Boost::headers)
