# Each *Bench.cpp is a program of its own, built on request: LibraryBench.cpp is the target LibraryBench.
find_package(benchmark QUIET)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "-Wall;-Wextra;-Wconversion;-Wno-sign-conversion")
file(GLOB benches CONFIGURE_DEPENDS *Bench.cpp)
foreach(source ${benches})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE claylight_test_support $<TARGET_NAME_IF_EXISTS:benchmark::benchmark>)
endforeach()
