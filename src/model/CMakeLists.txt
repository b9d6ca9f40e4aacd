kinksweep_layer(model PUBLIC kinksweep::support PRIVATE Boost::headers muparser::muparser)
