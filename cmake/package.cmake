# What is installed beside the program and the library, and the .deb.
install(FILES docs/seqdiff-git.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
# `git seqdiff --help` opens the page of this name.
file(WRITE ${PROJECT_BINARY_DIR}/git-seqdiff.1 ".so man1/seqdiff-git.1\n")
install(FILES ${PROJECT_BINARY_DIR}/git-seqdiff.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md CONTRIBUTING.md TYPE DOC)
install(DIRECTORY docs TYPE DOC FILES_MATCHING PATTERN *.md PATTERN *.svg PATTERN *.png)

# Debian's zsh looks in vendor-completions under /usr, and in site-functions anywhere else.
set(zsh_folder site-functions)
if(CMAKE_INSTALL_PREFIX STREQUAL /usr AND EXISTS /etc/debian_version)
  set(zsh_folder vendor-completions)
endif()
foreach(name seqdiff-git git-seqdiff)
  install(FILES completions/seqdiff-git.bash RENAME ${name}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
install(FILES completions/seqdiff-git.zsh RENAME _seqdiff-git
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${zsh_folder})
install(FILES completions/seqdiff-git.fish
        DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The seqdiff-git maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "An external diff driver, pager filter, merge driver and review hook for git, and its C library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION vcs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "git, less")
include(CPack)
