kinksweep_layer(job
  PUBLIC kinksweep::model $<TARGET_NAME_IF_EXISTS:kinksweep_solver>
         $<TARGET_NAME_IF_EXISTS:kinksweep_resonance>
  PRIVATE Boost::headers tomlplusplus::tomlplusplus)
