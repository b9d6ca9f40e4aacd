if(TARGET kinksweep::solver)
  kinksweep_layer(job
    PUBLIC kinksweep::model kinksweep::solver kinksweep::resonance
    PRIVATE Boost::headers tomlplusplus::tomlplusplus)
endif()
