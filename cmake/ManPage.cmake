# cmake -DRECURVE=COMMAND -DOUTPUT=FILE -P ManPage.cmake: writes the man page from the command's
# own help, so that the two cannot differ.
cmake_minimum_required(VERSION 3.21)

# What the command prints, escaped for roff.
function(ask result)
  execute_process(COMMAND "${RECURVE}" ${ARGN} OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REGEX REPLACE "\n([.'])" "\n\\\\&\\1" text "${text}")
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

function(describe command)
  ask(help ${command} --help)
  if(NOT help MATCHES "^Usage: recurve ${command} ([^\n]*)\n\n(.*)\n\nOptions:(\n.*)$")
    message(FATAL_ERROR "cannot read the help of 'recurve ${command}'")
  endif()
  set(usage "\\fBrecurve ${command}\\fR ${CMAKE_MATCH_1}")
  set(description "${CMAKE_MATCH_2}")
  set(options "${CMAKE_MATCH_3}")
  string(REPLACE "\n\n" "\n.PP\n" description "${description}")

  # A row is "  -x, --name VALUE  help", and a long one has its help on the next line.
  set(flags "(\\\\-., )?\\\\-\\\\-[^ \n]+")
  string(REGEX REPLACE "\n(  |      )(${flags}) (([^ \n]+ )*[^ \n]+\n|[^ \n]* ) *"
         "\n.TP\n\\\\fB\\2\\\\fR \\\\fI\\4\n\\\\fR" options "${options}")
  string(REGEX REPLACE "\n(  |      )(${flags}) \n *" "\n.TP\n\\\\fB\\2\n\\\\fR" options "${options}")
  string(REGEX REPLACE "[ \n]*\n\\\\fR" "\\\\fR\n\\\\&" options "${options}")
  string(REGEX REPLACE "\n +" "\n\\\\&" options "${options}")

  set(synopsis "${synopsis}${usage}\n.br\n" PARENT_SCOPE)
  set(sections "${sections}.SS ${command}\n${usage}\n.PP\n${description}${options}" PARENT_SCOPE)
endfunction()

ask(version --version)
string(STRIP "${version}" version)
ask(overview --help)
if(NOT overview MATCHES "^Usage: [^\n]*\n\n(.*)\n\nCommands:((\n  [^\n]*)*)")
  message(FATAL_ERROR "cannot read the help of 'recurve'")
endif()
set(summary "${CMAKE_MATCH_1}")
set(rows "${CMAKE_MATCH_2}")
string(REGEX REPLACE "\n  ([a-z]+) +" "\n.TP 10\n.B \\1\n" command_list "${rows}")
string(REGEX MATCHALL "\n  [a-z]+" commands "${rows}")
foreach(command IN LISTS commands)
  string(STRIP "${command}" command)
  describe(${command})
endforeach()

file(READ "${CMAKE_CURRENT_LIST_DIR}/recurve.1.in" template)
string(CONFIGURE "${template}" page @ONLY)
file(WRITE "${OUTPUT}" "${page}")
