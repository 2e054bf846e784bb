# Writes the manual page from the program's own --help, so that the two cannot differ.
# cmake -DPROGRAM=claylight -DVERSION=1.0.0 -DOUTPUT=claylight.1 -P manual.cmake
cmake_minimum_required(VERSION 3.25)

# Sets `result` to the roff for one command's help, followed by that of each command that it lists.
function(describe words result)
    execute_process(COMMAND ${PROGRAM} ${words} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCH "\nCommands:(\n  [^\n]+)+" listed "${help}")
    string(REGEX MATCHALL "\n  [a-z]+" commands "${listed}")

    string(REPLACE "\\" "\\e" text "\n${help}")
    string(REGEX REPLACE "\n([.'])" "\n\\\\&\\1" text "${text}")
    string(REGEX REPLACE "\n    +" " " text "${text}")
    string(REGEX REPLACE "(\n  [^\n]+)\n([A-Z])" "\\1\n\n\\2" text "${text}")
    string(REGEX REPLACE "\nUsage: ([^\n]+)" "\n\\\\fB\\1\\\\fR" text "${text}")
    string(REGEX REPLACE "\n  (claylight [^\n]+)" "\n.RS\n.EX\n\\1\n.EE\n.RE" text "${text}")
    string(REGEX REPLACE "\n  ((-[a-z], )?--[-a-z]+( [^ \n]+)?) +" "\n.TP\n\\\\fB\\1\\\\fR\n" text "${text}")
    string(REGEX REPLACE "\n  ([a-z]+( [a-z]+)?)  +" "\n.TP\n\\\\fB\\1\\\\fR\n" text "${text}")
    string(REGEX REPLACE "\n\n+" "\n.PP\n" text "${text}")
    string(REPLACE "-" "\\-" text "${text}")

    list(JOIN words " " title)
    string(STRIP "claylight ${title}" title)
    set(text ".SS ${title}${text}")
    foreach(command ${commands})
        string(STRIP ${command} command)
        set(deeper ${words} ${command})
        describe("${deeper}" more)
        string(APPEND text "${more}")
    endforeach()
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

describe("" COMMANDS)
string(STRIP "${COMMANDS}" COMMANDS)
string(TIMESTAMP DATE "%Y-%m-%d" UTC)
configure_file(${CMAKE_CURRENT_LIST_DIR}/claylight.1.in ${OUTPUT} @ONLY)
file(TOUCH ${OUTPUT})
file(ARCHIVE_CREATE OUTPUT ${OUTPUT}.gz PATHS ${OUTPUT} FORMAT raw COMPRESSION GZip COMPRESSION_LEVEL 9)
