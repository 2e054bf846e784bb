# A libFuzzer program for each *Fuzzer.cpp. They compile only the readers, with the sanitizers; see ./run.
find_package(glm REQUIRED)
find_package(TBB REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(FastFloat REQUIRED)

set(scene Buffer Color Error FaceIndex Health Mesh Model Normals Parallel Progress Text Triangulate Weld)
set(readers Assembly ByteSource FbxFacts Gltf GltfData MtlReader NamedFile ObjChunk ObjReader Pipeline PlyChunk PlyHeader
    PlyReader StlReader TextCursor)
list(TRANSFORM scene REPLACE ".+" "${PROJECT_SOURCE_DIR}/render/scene/\\0.cpp")
list(TRANSFORM readers REPLACE ".+" "${PROJECT_SOURCE_DIR}/render/io/mesh/\\0.cpp")

# Clang's -Wconversion takes in sign conversions, which GCC's leaves out.
add_compile_options(-O1 -gline-tables-only -Wno-sign-conversion -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all
    -fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow)
add_link_options(-fsanitize=fuzzer,address,undefined)

add_library(fuzzed STATIC ${scene} ${readers} Harness.cpp)
target_link_libraries(fuzzed PUBLIC Qt6::Core glm::glm PRIVATE TBB::tbb meshoptimizer::meshoptimizer FastFloat::fast_float)

add_custom_target(fuzzers)
file(GLOB targets CONFIGURE_DEPENDS *Fuzzer.cpp)
foreach(source ${targets})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE fuzzed)
    add_dependencies(fuzzers ${name})
endforeach()
