# What cmake --install and the Debian package put in place.

include(CMakePackageConfigHelpers)
set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/airsched")

install(TARGETS airsched_core EXPORT airschedCoreTargets)
install(EXPORT airschedCoreTargets NAMESPACE airsched:: DESTINATION "${config_folder}")
write_basic_package_version_file(airschedConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/airschedConfig.cmake "${PROJECT_BINARY_DIR}/airschedConfigVersion.cmake"
        DESTINATION "${config_folder}")
set(include_folder "${CMAKE_INSTALL_INCLUDEDIR}/airsched")
install(FILES airsched_core.hpp DESTINATION "${include_folder}")
install(DIRECTORY text timetable network generators solvers DESTINATION "${include_folder}"
        FILES_MATCHING PATTERN "*.hpp" PATTERN "*.def")

if(AIRSCHED_FORMATS)
  install(TARGETS airsched EXPORT airschedTargets)
  install(EXPORT airschedTargets NAMESPACE airsched:: DESTINATION "${config_folder}")
  install(FILES airsched.hpp DESTINATION "${include_folder}")
  install(DIRECTORY formats "${released_headers}/" DESTINATION "${include_folder}"
          FILES_MATCHING PATTERN "*.hpp")
endif()

if(AIRSCHED_PROGRAMS)
  install(TARGETS bench airSche)
  file(RELATIVE_PATH data_from_bin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}")
  configure_file(cmake/airsched-plot.in to-install/airsched-plot @ONLY)
  install(PROGRAMS "${PROJECT_BINARY_DIR}/to-install/airsched-plot" TYPE BIN)
  install(DIRECTORY scripts/airsched_plot scripts/plans DESTINATION "${CMAKE_INSTALL_DATADIR}/airsched"
          PATTERN __pycache__ EXCLUDE PATTERN algorithms.def EXCLUDE)
  # In the checkout, the plots have only a link to it.
  install(FILES solvers/algorithms.def DESTINATION "${CMAKE_INSTALL_DATADIR}/airsched/airsched_plot")
  install(DIRECTORY docs TYPE DOC)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The airsched project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "tzdata, python3-matplotlib, python3-pandas, python3-scipy, libfmt-dev, libabsl-dev, \
libarchive-dev, libexpat1-dev, zlib1g-dev")
include(CPack)
