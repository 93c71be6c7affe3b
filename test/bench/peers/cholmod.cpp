// cholmod FILE amd|metis REPEATS: orders, factors and solves the system that direct.bench.ts wrote to FILE.
// Prints the CPU seconds of each repeat. The solution is x(i) = 1 + i mod 3.
#include <cholmod.h>
#include <malloc.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <string>
#include <vector>

// Debian's CHOLMOD starts an OpenMP region for each supernode, which slows it even on one thread. This spares it that.
extern "C" void GOMP_parallel(void (*region)(void*), void* shared, unsigned, unsigned) { region(shared); }

template <typename T>
static std::vector<T> readArray(std::ifstream& file, size_t length) {
  std::vector<T> array(length);
  file.read(reinterpret_cast<char*>(array.data()), length * sizeof(T));
  return array;
}

// Keeps the lower triangle, which is the form that CHOLMOD permutes fastest, and computes the right-hand side.
static cholmod_sparse* readSystem(const char* path, cholmod_dense** rhs, cholmod_common* common) {
  std::ifstream file(path, std::ios::binary);
  const auto header = readArray<int>(file, 4);
  const int size = header[0], entryCount = header[1];
  const auto offsets = readArray<int>(file, size + 1);
  const auto columns = readArray<int>(file, entryCount);
  const auto values = readArray<double>(file, entryCount);
  auto* matrix = cholmod_allocate_sparse(size, size, (entryCount + size) / 2, true, true, -1, CHOLMOD_REAL, common);
  *rhs = cholmod_zeros(size, 1, CHOLMOD_REAL, common);
  for (int row = 0, kept = 0; row < size; row++) {
    for (int k = offsets[row]; k < offsets[row + 1]; k++) {
      static_cast<double*>((*rhs)->x)[row] += values[k] * (1 + columns[k] % 3);
      if (columns[k] < row) continue;
      static_cast<int*>(matrix->i)[kept] = columns[k];
      static_cast<double*>(matrix->x)[kept++] = values[k];
    }
    static_cast<int*>(matrix->p)[row + 1] = kept;
  }
  return matrix;
}

int main(int count, char** arguments) {
  if (count != 4) return 2;
  cholmod_common common;
  cholmod_start(&common);
  common.supernodal = CHOLMOD_SUPERNODAL;
  common.nmethods = 1;
  common.method[0].ordering = std::string(arguments[2]) == "metis" ? CHOLMOD_METIS : CHOLMOD_AMD;
  cholmod_dense* rhs;
  cholmod_sparse* matrix = readSystem(arguments[1], &rhs, &common);
  // Freed memory stays with the process, so that later repeats are warm.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);

  double error = 0;
  std::printf("{\"seconds\":[");
  for (int repeat = 0; repeat < std::stoi(arguments[3]); repeat++) {
    const std::clock_t started = std::clock();
    cholmod_factor* factor = cholmod_analyze(matrix, &common);
    if (!factor || !cholmod_factorize(matrix, factor, &common) || common.status != CHOLMOD_OK) return 1;
    cholmod_dense* solution = cholmod_solve(CHOLMOD_A, factor, rhs, &common);
    std::printf("%s%g", repeat ? "," : "", double(std::clock() - started) / CLOCKS_PER_SEC);
    for (size_t i = 0; i < solution->nrow; i++) {
      error = std::max(std::abs(static_cast<double*>(solution->x)[i] - (1 + i % 3)), error);
    }
    cholmod_free_dense(&solution, &common);
    cholmod_free_factor(&factor, &common);
  }
  std::printf("],\"error\":%g,\"operations\":%g}\n", error, common.fl);
}
