# Makes all of OBJECT's symbols local but the interface. Run with -DOBJECT, -DNM and -DOBJCOPY.

# GCC's "unique" symbols, such as the digits of std::to_string, would clash with a client's own.
# objcopy can hide them only once they are weak.
execute_process(COMMAND ${NM} --defined-only ${OBJECT} OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " u [^\n]+" unique "${symbols}")
list(TRANSFORM unique REPLACE "^ u " "--weaken-symbol=")
execute_process(COMMAND ${OBJCOPY} ${unique} ${OBJECT} COMMAND_ERROR_IS_FATAL ANY)
execute_process(
  COMMAND ${OBJCOPY} --wildcard --keep-global-symbol=ipasir_* --keep-global-symbol=orbical_* ${OBJECT}
  COMMAND_ERROR_IS_FATAL ANY)
