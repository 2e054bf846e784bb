cmake_minimum_required(VERSION 3.25)
project(Claylight VERSION 1.0.0 DESCRIPTION "Matcap viewer and light baker for digital sculpts" LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(CLAYLIGHT_TESTS "Build the tests" OFF)
option(CLAYLIGHT_QUICK_BUILD "Compile several files at once, with precompiled headers" ON)
set(CLAYLIGHT_BATCH_SIZE 16 CACHE STRING "The most files that are compiled as one")
option(CLAYLIGHT_FUZZERS "Build the libFuzzer targets; needs clang" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui OpenGL Widgets OpenGLWidgets Concurrent)

# Dependencies are imported targets, so their headers are system headers and only our own source is held to this.
# Warnings are errors only in the tests' presets. Clang's -Wconversion takes in sign conversions, which GCC's leaves out.
if(MSVC)
    add_compile_options(/W4 /utf-8 /bigobj /wd5030)
else()
    add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion -fno-math-errno)
endif()
if(MINGW)
    add_compile_options(-Wa,-mbig-obj)
endif()
if(WIN32)
    add_compile_definitions(NOMINMAX)
    # As much stack as Linux gives, for deeply nested files.
    add_link_options($<IF:$<BOOL:${MSVC}>,/STACK:8388608,LINKER:--stack=8388608>)
endif()
add_compile_definitions(QT_NO_KEYWORDS)
include_directories(${PROJECT_SOURCE_DIR})

# Lists the C++ files below the current folder.
function(claylight_sources variable)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS *.cpp *.h)
    set(${variable} ${found} PARENT_SCOPE)
    # CMake 3.25 does not run moc again for a header that is new in the list.
    file(GLOB stamps ${CMAKE_CURRENT_BINARY_DIR}/*_autogen/timestamp)
    if(stamps)
        file(REMOVE ${stamps})
    endif()
endfunction()

# Compiles the files of each of a target's folders in a few batches, since reading and instantiating headers is most of
# the work. A name that is local to a file must therefore be unique in its folder.
function(claylight_batch target)
    if(NOT CLAYLIGHT_QUICK_BUILD)
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source ${sources})
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
        string(MAKE_C_IDENTIFIER ${folder} group)
        math(EXPR seen_${group} "0${seen_${group}} + 1")
        math(EXPR batch "(${seen_${group}} - 1) / ${CLAYLIGHT_BATCH_SIZE}")
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group}_${batch})
    endforeach()
endfunction()

function(claylight_precompile target)
    if(CLAYLIGHT_QUICK_BUILD)
        target_precompile_headers(${target} PRIVATE ${ARGN})
    endif()
endfunction()

set(common_headers <algorithm> <array> <functional> <map> <memory> <optional> <span> <vector> <glm/geometric.hpp>
    <glm/mat4x4.hpp> <QCoreApplication> <QDir> <QJsonArray> <QJsonObject> <QRegularExpression>)
set(window_headers ${common_headers} <QAction> <QComboBox> <QDialog> <QFormLayout> <QLabel> <QMainWindow> <QMenu>
    <QMouseEvent> <QOpenGLContext> <QOpenGLWidget> <QPainter> <QPushButton> <QTimer> <QToolButton>)

# Embeds the files that match the patterns, as ":/<path from the project's root>".
function(claylight_embed target name)
    list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/)
    file(GLOB found CONFIGURE_DEPENDS ${ARGN})
    if(found)
        qt_add_resources(${target} ${name} PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${found})
    endif()
endfunction()

add_subdirectory(render)
add_subdirectory(widgets)
add_subdirectory(app)
add_subdirectory(resources)
if(CLAYLIGHT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(CLAYLIGHT_FUZZERS)
    add_subdirectory(tests/fuzz)
endif()
