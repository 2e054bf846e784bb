find_package(assimp REQUIRED)
find_package(OpenEXR 3 REQUIRED)
find_package(glm REQUIRED)
find_package(embree 3 REQUIRED)
find_package(TBB REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(FastFloat REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)

claylight_sources(sources)
add_library(claylight_render STATIC ${sources})
target_link_libraries(claylight_render
    PUBLIC Qt6::Core Qt6::Gui Qt6::OpenGL glm::glm
    PRIVATE assimp::assimp OpenEXR::OpenEXR embree TBB::tbb meshoptimizer::meshoptimizer FastFloat::fast_float
            PkgConfig::stb)
claylight_embed(claylight_render engine_resources shaders/* resources/matcaps/* resources/skies/*)
