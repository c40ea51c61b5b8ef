cmake_minimum_required(VERSION 3.18...3.31)
project(igraph_dyncut LANGUAGES CXX)

option(DYNCUT_STRICT "Treat compiler warnings as errors" OFF)
option(DYNCUT_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS kernel/*.cpp)
nanobind_add_module(_kernel STABLE_ABI NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_compile_features(_kernel PRIVATE cxx_std_17)

if(DYNCUT_STRICT)
  target_compile_options(_kernel PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Werror)
endif()
if(DYNCUT_SANITIZE)
  target_compile_definitions(_kernel PRIVATE _GLIBCXX_ASSERTIONS DYNCUT_FIRST_LOOK=4)
  target_compile_options(_kernel PRIVATE -O1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(_kernel PRIVATE -fsanitize=address,undefined)
endif()

install(TARGETS _kernel LIBRARY DESTINATION igraph_dyncut)
