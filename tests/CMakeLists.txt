find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(GTest REQUIRED)
if(NOT WIN32)
    find_package(rapidcheck REQUIRED)
endif()
find_package(ZLIB REQUIRED)
include(GoogleTest)

# Tests spend their time in the engine, and optimising them would double the build.
add_compile_options($<IF:$<BOOL:${MSVC}>,/Od,-O0>)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(claylight_test_support STATIC ${sources})
target_link_libraries(claylight_test_support PUBLIC claylight_app GTest::gtest GTest::gmock Qt6::Test
    $<TARGET_NAME_IF_EXISTS:rapidcheck> PRIVATE ZLIB::ZLIB)
set_source_files_properties(support/Paths.cpp PROPERTIES COMPILE_DEFINITIONS
    "CLAYLIGHT_BINARY=\"$<TARGET_FILE:claylight>\";CLAYLIGHT_SOURCE=\"${PROJECT_SOURCE_DIR}\"")
set(test_headers ${common_headers} <gmock/gmock.h> <gtest/gtest.h> <QMainWindow> <QOpenGLContext> <QOpenGLWidget> <QTest>)
if(WIN32)
    # Qt's OpenGL headers bring in windows.h, whose macros this tames.
    list(APPEND test_headers ${PROJECT_SOURCE_DIR}/render/system/windows/Win32.h)
endif()
claylight_precompile(claylight_test_support ${test_headers})

find_package(assimp REQUIRED)
find_package(draco REQUIRED)
find_package(OpenEXR 3 REQUIRED)
find_package(meshoptimizer REQUIRED)

foreach(layer render widgets app)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
    if(WIN32)
        # These need bash, Linux's own calls, its folder of graphics cards, and RapidCheck.
        list(FILTER sources EXCLUDE REGEX "/(DesktopFiles|LinuxFailures|system/Layers|system/Checks|GraphicsCard|MeshProperties)Test")
        # And these glslang, Mesa, no display, the trash and Blender in Linux's places, or a "<" in a name.
        string(JOIN : left_out Shaders.* *.WithNoOpenGlAtAll* *.FindsBlendersMatcapsUnderAnyVersion *.TrashTakesOnly*
            *.ImportsExportsAndTrashes *.AFailedLoadSaysWhyAndLeavesTheSculpt *.WithoutADisplayItDraws* *.OpenGlThatIsTooOld*)
        set(chosen TEST_FILTER -${left_out})
    endif()
    add_executable(${layer}_tests main.cpp ${sources})
    target_link_libraries(${layer}_tests
        PRIVATE claylight_test_support assimp::assimp draco::draco OpenEXR::OpenEXR meshoptimizer::meshoptimizer)
    claylight_precompile(${layer}_tests ${test_headers})
    add_dependencies(${layer}_tests claylight)
    gtest_discover_tests(${layer}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 ${chosen}
        PROPERTIES RESOURCE_GROUPS displays:1)
endforeach()

foreach(program claylight render_tests widgets_tests app_tests)
    target_sources(${program} PRIVATE $<$<CONFIG:Sanitize>:${CMAKE_CURRENT_SOURCE_DIR}/ForeignLeaks.cpp>)
endforeach()

if(WIN32)
    file(GLOB sources CONFIGURE_DEPENDS windows/*.cpp)
    target_sources(app_tests PRIVATE ${sources})
elseif(LINUX)
    add_subdirectory(drivers)
endif()
add_subdirectory(bench EXCLUDE_FROM_ALL)
