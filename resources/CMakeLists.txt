# What `cmake --install` and `cpack` ship. Shaders, matcaps, skies and samples are inside the program itself.
if(WIN32 OR APPLE)
    install(TARGETS claylight RUNTIME DESTINATION . BUNDLE DESTINATION .)
    if(WIN32)
        install(TARGETS claylight_console RUNTIME DESTINATION .)
    endif()
    install(FILES ../README.md ../CHANGELOG.md DESTINATION .)
    install(DIRECTORY ../docs DESTINATION .)
    return()
endif()

include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR})

set(manual ${CMAKE_CURRENT_BINARY_DIR}/claylight.1)
add_custom_command(OUTPUT ${manual} ${manual}.gz
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:claylight> -DVERSION=${PROJECT_VERSION} -DOUTPUT=${manual}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/desktop/manual.cmake
    DEPENDS claylight desktop/manual.cmake desktop/claylight.1.in
    COMMENT "Writing the manual page from --help")
add_custom_target(manual ALL DEPENDS ${manual})

install(TARGETS claylight)
install(FILES ${manual}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES desktop/claylight.desktop DESTINATION ${data}/applications)
install(FILES desktop/claylight.metainfo.xml DESTINATION ${data}/metainfo RENAME org.claylight.claylight.metainfo.xml)
install(FILES desktop/claylight.thumbnailer DESTINATION ${data}/thumbnailers)
install(FILES desktop/mime.xml DESTINATION ${data}/mime/packages RENAME claylight.xml)
install(FILES desktop/completion.bash DESTINATION ${data}/bash-completion/completions RENAME claylight)
install(FILES icons/claylight.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES icons/claylight.png DESTINATION ${data}/icons/hicolor/128x128/apps)
install(FILES ../README.md ../CHANGELOG.md DESTINATION ${data}/doc/claylight)
install(DIRECTORY ../docs DESTINATION ${data}/doc/claylight)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME claylight)
set(CPACK_PACKAGE_CONTACT "The Claylight project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "matcap viewer and light baker for digital sculpts")
set(CPACK_PACKAGE_DESCRIPTION "Claylight opens high-poly sculpts and shows them with two-layer matcaps. It
keeps a matcap library, bakes new matcaps, and bakes ambient occlusion and
bounced light into vertex colours, in a window or from the command line.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
# The linked libraries are found by dpkg-shlibdeps. These are loaded at run time, where it cannot see them.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "qt6-qpa-plugins, qt6-image-formats-plugins, libgl1, libgl1-mesa-dri, libegl-mesa0, fonts-dejavu-core, hicolor-icon-theme, shared-mime-info")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qt6-wayland, xdg-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, blender-data, ffmpeg")
include(CPack)
