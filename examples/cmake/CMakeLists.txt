cmake_minimum_required(VERSION 3.20)
project(growth C)
find_package(Basalt REQUIRED)

basalt_add_executable(doubling doubling.bas)

# A BASIC program as the C function grow(), declared in grow.h.
basalt_add_library(grow grow.bas)
add_executable(savings savings.c)
target_link_libraries(savings PRIVATE grow)

# Each FUNCTION and SUB of a QBasic module as a C function, declared in roman.h.
basalt_add_library(roman roman.bas)
add_executable(numerals numerals.c)
target_link_libraries(numerals PRIVATE roman)
