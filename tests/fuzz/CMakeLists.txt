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

# A project reaches into most of the engine. Its own reader is compiled again here, and the rest is taken as it is.
find_package(PkgConfig REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)
file(GLOB project_reader CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/render/project/*.cpp)
list(APPEND project_reader ${PROJECT_SOURCE_DIR}/render/bake/BakeResult.cpp ${PROJECT_SOURCE_DIR}/render/bake/Surfaces.cpp)

file(GLOB targets CONFIGURE_DEPENDS *Fuzzer.cpp)
foreach(source ${targets})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE fuzzed)
endforeach()
target_sources(ProjectFuzzer PRIVATE ${project_reader})
target_link_libraries(ProjectFuzzer PRIVATE claylight_render PkgConfig::xxhash)
