claylight_sources(sources)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(claylight_app STATIC ${sources})
set_target_properties(claylight_app PROPERTIES AUTOMOC ON)
target_link_libraries(claylight_app PUBLIC claylight_widgets)
set_source_files_properties(Identity.cpp PROPERTIES COMPILE_DEFINITIONS CLAYLIGHT_VERSION="${PROJECT_VERSION}")
claylight_batch(claylight_app)
claylight_precompile(claylight_app ${window_headers})

add_executable(claylight main.cpp)
target_link_libraries(claylight PRIVATE claylight_app)

if(WIN32)
    # A Windows program either has a console or has none. So claylight.exe is for the desktop, and claylight.com, which
    # a terminal prefers, is the same program with one.
    add_executable(claylight_console main.cpp)
    target_link_libraries(claylight_console PRIVATE claylight_app)
    set_target_properties(claylight_console PROPERTIES OUTPUT_NAME claylight SUFFIX .com ARCHIVE_OUTPUT_NAME console)
    set_target_properties(claylight PROPERTIES WIN32_EXECUTABLE ON qt_no_entrypoint ON)
    configure_file(../resources/windows/claylight.rc.in claylight.rc @ONLY)
    foreach(program claylight claylight_console)
        target_sources(${program} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/claylight.rc ../render/system/windows/FastCard.cpp)
        target_link_options(${program} PRIVATE $<$<BOOL:${MSVC}>:/ENTRY:mainCRTStartup /MANIFEST:NO>)
    endforeach()
elseif(APPLE)
    configure_file(../resources/desktop/Info.plist.in Info.plist)
    set_target_properties(claylight PROPERTIES MACOSX_BUNDLE ON
        MACOSX_BUNDLE_INFO_PLIST ${CMAKE_CURRENT_BINARY_DIR}/Info.plist)
endif()
