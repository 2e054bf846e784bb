# A libFuzzer program for each *Fuzzer.cpp, in a build folder whose engine has the sanitizers; see ./run.
set(checks -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all
    -fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow)
target_compile_options(claylight_render PUBLIC ${checks})

add_library(fuzzed STATIC Harness.cpp ../support/Zips.cpp)
target_link_libraries(fuzzed PUBLIC claylight_render)
target_link_options(fuzzed PUBLIC -fsanitize=fuzzer,address,undefined)

file(GLOB targets CONFIGURE_DEPENDS *Fuzzer.cpp)
foreach(source ${targets})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE fuzzed)
endforeach()
