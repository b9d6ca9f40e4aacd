kinksweep_layer(model PUBLIC kinksweep::formula PRIVATE Boost::headers)
