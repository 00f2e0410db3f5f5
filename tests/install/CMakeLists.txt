cmake_minimum_required(VERSION 3.21)
project(client C)

find_package(orbical 1.0 REQUIRED)
add_executable(client client.c)
target_link_libraries(client PRIVATE orbical::orbical)
