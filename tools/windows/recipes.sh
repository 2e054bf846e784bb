# Sourced by tools/windows/libraries. make_NAME builds a library, and mend_NAME changes its source once it is unpacked.
# Qt, oneTBB and Embree become DLLs, and the rest is linked in.

# In an order in which they can be built.
program_libraries=(qt6-base qt6-imageformats headers onetbb embree draco minizip assimp imath openexr meshoptimizer libzip
    lcms2 giflib xxhash)

# The copyright notices and licences of a library that has been built.
notices_of() {
    case $1 in
    embree) cat "$cache"/source/embree/{LICENSE,third-party-programs}.txt ;;
    *) cat "$cache/source/$1/debian/copyright" ;;
    esac
}

# MinGW frees a thread_local before it runs its destructor, so a thread that had matched a regular expression would
# crash as it ended, and hang the program's exit. These few pointers get no destructor.
mend_qt6-base() {
    sed -i -E 's/static thread_local (std::unique_ptr<.*>) (\w+);/static thread_local auto \&\2 = *new \1;/' \
        src/corelib/text/qregularexpression.cpp src/corelib/animation/qabstractanimation.cpp
}

# Debian's source lacks the headers for tablets, so a pen acts as a mouse.
make_qt6-base() {
    local feature without=()
    for feature in network sql xml dbus printsupport tabletevent vulkan freetype graphicsview mdiarea wizard \
        calendarwidget lcdnumber pdf textodfwriter androiddeployqt windeployqt pkg_config direct2d1_1 qmake \
        fontdialog textmarkdownreader textmarkdownwriter undoview columnview datawidgetmapper; do
        without+=("-DFEATURE_$feature=OFF")
    done
    fetch qt6-base
    build qt6-base -DBUILD_SHARED_LIBS=ON -DINPUT_opengl=desktop -DQT_BUILD_EXAMPLES=OFF -DQT_BUILD_TESTS=OFF \
        "${without[@]}"
}

make_qt6-imageformats() {
    fetch qt6-imageformats
    build qt6-imageformats -DBUILD_SHARED_LIBS=ON -DQT_BUILD_EXAMPLES=OFF -DQT_BUILD_TESTS=OFF
}

# These are the same for every system.
make_headers() {
    cp -rL /usr/include/{glm,fast_float,stb,utf8,utf8.h} "$prefix/include"
    mkdir -p "$prefix"/lib/cmake/{glm,FastFloat}
    echo 'add_library(glm::glm INTERFACE IMPORTED)' >"$prefix/lib/cmake/glm/glmConfig.cmake"
    echo 'add_library(FastFloat::fast_float INTERFACE IMPORTED)' >"$prefix/lib/cmake/FastFloat/FastFloatConfig.cmake"
}

make_onetbb() {
    fetch onetbb
    build onetbb -DBUILD_SHARED_LIBS=ON -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_ENABLE_IPO=OFF \
        -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON
}

mend_embree() {
    sed -i 's/ELSEIF(${CMAKE_CXX_COMPILER_FRONTEND_VARIANT} MATCHES "GNU")/ELSEIF(MINGW)/' CMakeLists.txt
    sed -i '/ -z \| -pie\|_FORTIFY_SOURCE/d' common/cmake/gnu.cmake
    # On Windows GCC does not align the stack for AVX, so the assembler makes every move an unaligned one.
    echo 'STRING(APPEND CMAKE_CXX_FLAGS " -w -Wa,-muse-unaligned-vector-move,-mbig-obj")' >>common/cmake/gnu.cmake
    iconv -f UTF-16 -t UTF-8 kernels/embree.rc >kernels/embree.utf8
    mv kernels/embree.utf8 kernels/embree.rc
    # Debian's source leaves out this manual, which the install step copies.
    touch readme.pdf
}

# The ray scene holds quads alone, and a triangle is a quad with a corner repeated.
make_embree() {
    local kind without=()
    for kind in TRIANGLE CURVE SUBDIVISION USER INSTANCE GRID POINT; do
        without+=("-DEMBREE_GEOMETRY_$kind=OFF")
    done
    fetch embree upstream
    build embree -DBUILD_SHARED_LIBS=ON -DEMBREE_TUTORIALS=OFF -DEMBREE_ISPC_SUPPORT=OFF -DEMBREE_MAX_ISA=NONE \
        -DEMBREE_ISA_SSE2=ON -DEMBREE_ISA_SSE42=OFF -DEMBREE_ISA_AVX=ON -DEMBREE_ISA_AVX2=ON -DEMBREE_ISA_AVX512=OFF \
        -DEMBREE_FILTER_FUNCTION=OFF -DEMBREE_INSTALL_DEPENDENCIES=OFF -DEMBREE_ZIP_MODE=OFF "${without[@]}"
}

make_draco() {
    fetch draco
    build draco -DCMAKE_CXX_FLAGS_RELEASE="-O2 -DNDEBUG"
}

make_minizip() {
    fetch minizip
    cd "$cache/source/minizip"
    compile minizip minizip unzip.c ioapi.c
    cp unzip.h ioapi.h "$prefix/include"
}

mend_assimp() {
    sed -i '/-static-libgcc/d' code/CMakeLists.txt
}

# The formats of meshSuffixes() that have no reader of our own, and three that tests read our exports back with.
make_assimp() {
    local format formats=()
    for format in 3DS AC AMF ASE B3D COB COLLADA DXF IFC LWO MD2 MD3 MS3D OPENGEX SMD X X3D XGL GLTF OBJ PLY FBX; do
        formats+=("-DASSIMP_BUILD_${format}_IMPORTER=ON")
    done
    fetch assimp
    build assimp -DASSIMP_BUILD_ALL_IMPORTERS_BY_DEFAULT=OFF "${formats[@]}" -DASSIMP_NO_EXPORT=ON \
        -DASSIMP_BUILD_TESTS=OFF -DASSIMP_BUILD_ASSIMP_TOOLS=OFF -DASSIMP_BUILD_ZLIB=OFF -DASSIMP_WARNINGS_AS_ERRORS=OFF \
        -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG"
}

make_imath() {
    fetch imath
    build imath
}

make_openexr() {
    fetch openexr
    build openexr -DOPENEXR_BUILD_TOOLS=OFF -DOPENEXR_INSTALL_EXAMPLES=OFF -DCMAKE_CXX_FLAGS_RELEASE="-O2 -DNDEBUG"
}

make_meshoptimizer() {
    fetch meshoptimizer
    build meshoptimizer
}

make_libzip() {
    local option without=()
    for option in ENABLE_{COMMONCRYPTO,GNUTLS,MBEDTLS,OPENSSL,WINDOWS_CRYPTO,BZIP2,LZMA} BUILD_{TOOLS,REGRESS,EXAMPLES,DOC}; do
        without+=("-D$option=OFF")
    done
    fetch libzip
    build libzip "${without[@]}"
}

make_lcms2() {
    fetch lcms2
    cd "$cache/source/lcms2"
    compile lcms2 lcms2 src/*.c
    cp include/lcms2.h "$prefix/include"
}

make_giflib() {
    fetch giflib
    cd "$cache/source/giflib"
    compile gif gif {d,e}gif_lib.c gif_{err,hash}.c gifalloc.c openbsd-reallocarray.c quantize.c
    cp gif_lib.h "$prefix/include"
}

make_xxhash() {
    fetch xxhash
    cd "$cache/source/xxhash"
    compile xxhash libxxhash xxhash.c
    cp xxhash.h "$prefix/include"
}

make_googletest() {
    fetch googletest
    build googletest -DCMAKE_CXX_FLAGS_RELEASE=-O1
}
