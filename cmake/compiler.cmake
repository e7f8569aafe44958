# Flags for every target, and seqdiff_strict() for those that ship.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_GNU_SOURCE _DARWIN_C_SOURCE _FILE_OFFSET_BITS=64)
add_compile_options(-ffunction-sections -fdata-sections)
if(APPLE)
  add_link_options(LINKER:-dead_strip)
else()
  add_link_options(LINKER:--gc-sections LINKER:--as-needed)
endif()

if(SEQDIFF_SANITIZE)
  add_compile_options(-fsanitize=${SEQDIFF_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SEQDIFF_SANITIZE})
  add_compile_definitions(SD_CHECKED_ARENA)
endif()
if(SEQDIFF_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

function(seqdiff_strict target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
    -Wcast-qual -Wvla -Wformat=2 -Wundef $<$<BOOL:${SEQDIFF_WERROR}>:-Werror>)
endfunction()

# Each shared library costs every call about 0.1 ms, and git starts a diff driver once for each file.
option(SEQDIFF_LINK_ARCHIVES "Link the program with static libraries where the system has them" ON)

# Takes names as for -l, and gives the archives that there are. Where an archive comes first in a
# link, the shared library is dropped. The parts of the C library always stay shared.
function(find_archives out)
  set(archives "")
  foreach(name IN LISTS ARGN)
    if(SEQDIFF_LINK_ARCHIVES AND NOT APPLE AND NOT name MATCHES "^(c|dl|m|pthread|resolv|rt)$")
      find_library(ARCHIVE_OF_${name} lib${name}.a)
      if(ARCHIVE_OF_${name})
        list(APPEND archives ${ARCHIVE_OF_${name}})
      endif()
    endif()
  endforeach()
  set(${out} "${archives}" PARENT_SCOPE)
endfunction()
