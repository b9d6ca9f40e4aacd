kinksweep_layer(initial PUBLIC kinksweep::statics PRIVATE kinksweep::spectrum Boost::headers)
