# find_package(Basalt) gives:
#
#   basalt_add_executable(target file.bas... [DIALECT name] [OPTIONS flag...])
#   basalt_add_library(target file.bas... [ENTRY function] [DIALECT name] [OPTIONS flag...])
#   Basalt::basalt   the program
#   Basalt::rt       the runtime for generated C
#   Basalt::embed    the interpreter as a static library

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

# The generated code is C, whatever the project is written in.
enable_language(C)

if(NOT TARGET Basalt::basalt)
  # The real path, because this file may have been found through a link such as /lib -> usr/lib.
  get_filename_component(_basalt_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
  get_filename_component(_basalt_prefix "${_basalt_prefix}/../../.." ABSOLUTE)
  find_library(BASALT_TERMINFO tinfo)
  find_library(BASALT_CURSES ncursesw)

  add_executable(Basalt::basalt IMPORTED)
  set_target_properties(Basalt::basalt PROPERTIES IMPORTED_LOCATION "${_basalt_prefix}/bin/basalt")
  add_library(Basalt::rt STATIC IMPORTED)
  set_target_properties(Basalt::rt PROPERTIES IMPORTED_LOCATION "${_basalt_prefix}/lib/libbasalt-rt.a")
  add_library(Basalt::embed STATIC IMPORTED)
  set_target_properties(Basalt::embed PROPERTIES IMPORTED_LOCATION "${_basalt_prefix}/lib/libbasalt.a")
  set_target_properties(Basalt::rt Basalt::embed PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${_basalt_prefix}/include"
    INTERFACE_LINK_LIBRARIES "m;${CMAKE_DL_LIBS};-pthread")
  if(BASALT_CURSES)
    set(_basalt_curses "${BASALT_CURSES}")
    if(BASALT_TERMINFO)
      list(APPEND _basalt_curses "${BASALT_TERMINFO}")
    endif()
    target_link_libraries(Basalt::rt INTERFACE -Wl,--push-state,--as-needed ${_basalt_curses} -Wl,--pop-state)
    unset(_basalt_curses)
  endif()
  unset(_basalt_prefix)
endif()

# Adds the rule that writes ${target}.c, and sets `generated` in the caller to what it writes.
function(_basalt_emit target entry)
  cmake_parse_arguments(PARSE_ARGV 2 ARG "" "DIALECT" "SOURCES;OPTIONS")
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.basalt")
  set(outputs "${folder}/${target}.c")
  set(flags ${ARG_OPTIONS} "$<$<CONFIG:Debug>:-g>")
  if(ARG_DIALECT)
    list(APPEND flags --dialect "${ARG_DIALECT}")
  endif()
  if(entry)
    list(APPEND outputs "${folder}/${entry}.h")
    list(APPEND flags --entry "${entry}" --header "${folder}/${entry}.h")
  endif()
  set(sources)
  foreach(source IN LISTS ARG_UNPARSED_ARGUMENTS ARG_SOURCES)
    get_filename_component(source "${source}" ABSOLUTE)
    list(APPEND sources "${source}")
  endforeach()
  file(MAKE_DIRECTORY "${folder}")
  add_custom_command(OUTPUT ${outputs}
    COMMAND Basalt::basalt emit ${flags} ${sources} -o "${folder}/${target}.c" --plain-depfile "${folder}/${target}.d"
    DEPENDS ${sources} "$<TARGET_FILE:Basalt::basalt>"
    DEPFILE "${folder}/${target}.d"
    COMMENT "Translating BASIC for ${target}"
    COMMAND_EXPAND_LISTS VERBATIM)
  set(generated ${outputs} PARENT_SCOPE)
endfunction()

function(basalt_add_executable target)
  _basalt_emit(${target} "" ${ARGN})
  add_executable(${target} ${generated})
  target_link_libraries(${target} PRIVATE Basalt::rt)
endfunction()

# The function and its header are named after the target, unless ENTRY says otherwise.
function(basalt_add_library target)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "ENTRY" "")
  if(NOT ARG_ENTRY)
    string(MAKE_C_IDENTIFIER "${target}" ARG_ENTRY)
  endif()
  _basalt_emit(${target} "${ARG_ENTRY}" ${ARG_UNPARSED_ARGUMENTS})
  add_library(${target} ${generated})
  target_include_directories(${target} PUBLIC "${CMAKE_CURRENT_BINARY_DIR}/${target}.basalt")
  target_link_libraries(${target} PUBLIC Basalt::rt)
endfunction()

cmake_policy(POP)
