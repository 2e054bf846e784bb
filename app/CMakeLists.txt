claylight_sources(sources)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(claylight_app STATIC ${sources})
set_target_properties(claylight_app PROPERTIES AUTOMOC ON)
target_link_libraries(claylight_app PUBLIC claylight_widgets)
set_source_files_properties(Identity.cpp PROPERTIES COMPILE_DEFINITIONS CLAYLIGHT_VERSION="${PROJECT_VERSION}")

add_executable(claylight main.cpp)
target_link_libraries(claylight PRIVATE claylight_app)
