JOBS ?= $(shell nproc)
export PATH := $(PATH):$(or $(CARGO_HOME),$(HOME)/.cargo)/bin
MAKEFLAGS += --no-print-directory

.PHONY: all tools configure demo test clean

all: build/CMakeFiles/cmake.check_cache
	cmake --build build --parallel $(JOBS) --target orbical_program orbical orbical_static

tools: build/CMakeFiles/cmake.check_cache
	cmake --build build --parallel $(JOBS)

configure: build/CMakeFiles/cmake.check_cache

build/CMakeFiles/cmake.check_cache:
	third_party/install.sh build
	cmake -S . -B build $(CMAKE_FLAGS) || { rm -f $@; exit 1; }

demo: all
	third_party/install.sh check
	build/orbical tests/examples/pigeonhole.cnf build/demo.pbp; test $$? = 20
	veripb tests/examples/pigeonhole.cnf build/demo.pbp

test: build/CMakeFiles/cmake.check_cache
	third_party/install.sh check test
	cmake -S . -B build -DORBICAL_PYTHON_MODULE=ON
	cmake --build build --parallel $(JOBS)
	ctest --test-dir build --parallel $(JOBS) --output-on-failure

clean:
	rm -rf build
