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
