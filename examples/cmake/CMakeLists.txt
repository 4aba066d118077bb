cmake_minimum_required(VERSION 3.20)
project(growth C)
find_package(Basalt REQUIRED)

basalt_add_executable(doubling doubling.bas)

# A BASIC program as the C function grow(), declared in grow.h.
basalt_add_library(grow grow.bas)
add_executable(savings savings.c)
target_link_libraries(savings PRIVATE grow)
