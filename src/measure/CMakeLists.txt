kinksweep_layer(measure PUBLIC kinksweep::initial kinksweep::solver kinksweep::spectrum
                        PRIVATE Boost::headers)

# Their loops run at every look at the field, and vectorize only at -O3.
set_source_files_properties(energy/replay.cpp objects/oscillon_finder.cpp slice.cpp
                            PROPERTIES COMPILE_OPTIONS -O3)
