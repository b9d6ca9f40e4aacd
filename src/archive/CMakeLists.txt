kinksweep_layer(archive PUBLIC kinksweep::job HDF5::HDF5 MPI::MPI_CXX Threads::Threads
                        PRIVATE ZLIB::ZLIB)
