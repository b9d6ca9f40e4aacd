kinksweep_layer(initial PUBLIC kinksweep::model PRIVATE kinksweep::spectrum Boost::headers)
