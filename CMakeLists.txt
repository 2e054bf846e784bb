cmake_minimum_required(VERSION 3.25)
project(Claylight VERSION 1.0.0 DESCRIPTION "Matcap viewer and light baker for digital sculpts" LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(CLAYLIGHT_TESTS "Build the tests" OFF)
option(CLAYLIGHT_FUZZERS "Build the libFuzzer targets; needs clang" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui OpenGL Widgets OpenGLWidgets Concurrent)

# Dependencies are imported targets, so their headers are system headers and only our own source is held to this.
add_compile_options(-Wall -Wextra -Wconversion -Werror -fno-math-errno)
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
