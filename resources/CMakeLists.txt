include(GNUInstallDirs)
install(TARGETS claylight)
