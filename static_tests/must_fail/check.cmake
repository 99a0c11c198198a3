# cmake -DCXX=<compiler> -DINCLUDES=<dirs> -DSOURCE=<file> -P check.cmake
#
# The source must compile with FAIL=0. With FAIL=1 it must not, and the text of its opening comment must be in
# the compiler's "first error", or anywhere in its "message".
file(READ ${SOURCE} text)
if(NOT text MATCHES "^// (first error|message): ([^\n]+)")
  message(FATAL_ERROR "${SOURCE} does not say what it expects")
endif()
set(where "${CMAKE_MATCH_1}")
set(expected "${CMAKE_MATCH_2}")
if(text MATCHES "// flags: ([^\n]+)")
  set(flags "${CMAKE_MATCH_1}")
endif()
list(TRANSFORM INCLUDES PREPEND -I)
set(compile ${CXX} -std=c++20 -fsyntax-only ${INCLUDES} ${flags} ${SOURCE})

execute_process(COMMAND ${compile} -DFAIL=0 COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${compile} -DFAIL=1 RESULT_VARIABLE failed ERROR_VARIABLE output)
if(NOT failed)
  message(FATAL_ERROR "${SOURCE} compiled, and should not")
endif()

# Quoted source lines do not count: only what the compiler itself says.
if(where STREQUAL "first error")
  string(REGEX MATCH ": error: [^\n]*" said "${output}")
else()
  string(REGEX MATCHALL ":( error:| note:| In instantiation| +required from) [^\n]*" said "${output}")
endif()
string(REPLACE "', '" "" said "${said}")  # Clang spells text letter by letter.
string(FIND "${said}" "${expected}" found)
if(found EQUAL -1)
  message(FATAL_ERROR "expected \"${expected}\" in the ${where}:\n${output}")
endif()
