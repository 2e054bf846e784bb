# A libFuzzer program for each *Fuzzer.cpp. They compile only the readers, with the sanitizers; see ./run.
find_package(draco REQUIRED)
find_package(glm REQUIRED)
find_package(TBB REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(FastFloat REQUIRED)

set(system Files Memory Process)
set(scene Background Buffer Color Error FaceIndex Health Mesh Model Normals Parallel Progress Text Triangulate Weld)
set(readers Assembly ByteSource FbxFacts Gltf GltfData GltfDraco GltfFaces MtlReader NamedFile ObjChunk ObjReader
    Pipeline PlyChunk PlyHeader PlyReader StlReader TextCursor)
list(TRANSFORM system REPLACE ".+" "${PROJECT_SOURCE_DIR}/render/system/\\0.cpp")
list(TRANSFORM scene REPLACE ".+" "${PROJECT_SOURCE_DIR}/render/scene/\\0.cpp")
list(TRANSFORM readers REPLACE ".+" "${PROJECT_SOURCE_DIR}/render/io/mesh/\\0.cpp")

add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all
    -fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow)
add_link_options(-fsanitize=fuzzer,address,undefined)

add_library(fuzzed STATIC ${system} ${scene} ${readers} Harness.cpp)
target_link_libraries(fuzzed PUBLIC Qt6::Core glm::glm
    PRIVATE draco::draco TBB::tbb meshoptimizer::meshoptimizer FastFloat::fast_float)

add_custom_target(fuzzers)
file(GLOB targets CONFIGURE_DEPENDS *Fuzzer.cpp)
foreach(source ${targets})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE fuzzed)
    add_dependencies(fuzzers ${name})
endforeach()
