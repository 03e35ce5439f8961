#include "budget.hpp"

#include "limits.hpp"

#include <algorithm>

#ifdef _WIN32
#include <process.h>
#include <windows.h>
#else
#include <pthread.h>
#endif

namespace lum {
namespace {

/* Address space; only what is touched becomes memory. */
constexpr unsigned stack_size = (sizeof(void *) < 8 ? 64U : 256U) << 20U;

struct Account {
    bool open = false;
    Place place;
    size_t spent = 0;
};

thread_local Account account;

struct Job {
    const std::function<void()> &work;
    std::exception_ptr thrown;
};

void run(void *argument) {
    Job &job = *static_cast<Job *>(argument);
    try {
        job.work();
    } catch (...) {
        job.thrown = std::current_exception();
    }
}

#ifdef _WIN32
unsigned __stdcall start(void *job) {
    run(job);
    return 0;
}

bool run_on_thread(Job &job) {
    auto *thread = reinterpret_cast<HANDLE>(_beginthreadex(
        nullptr, stack_size, start, &job, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
    if (thread == nullptr) {
        return false;
    }
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
    return true;
}
#else
void *start(void *job) {
    run(job);
    return nullptr;
}

bool run_on_thread(Job &job) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    pthread_t thread;
    const bool started = pthread_attr_setstacksize(&attributes, stack_size) == 0 &&
                         pthread_create(&thread, &attributes, start, &job) == 0;
    pthread_attr_destroy(&attributes);
    return started && pthread_join(thread, nullptr) == 0;
}
#endif

} // namespace

Budget::Budget(Place place) {
    account = {true, place, 0};
}

Budget::~Budget() {
    account.open = false;
}

void Budget::spend(size_t bytes) {
    if (account.open) {
        account.spent += std::min(bytes, limit::parser_bytes + 1);
        check_limit(account.place, account.spent, limit::parser_bytes,
                    "bytes of memory to parse a stage");
    }
}

void run_on_deep_stack(const std::function<void()> &work) {
    Job job{work, nullptr};
    if (!run_on_thread(job)) {
        throw std::bad_alloc();
    }
    if (job.thrown) {
        std::rethrow_exception(job.thrown);
    }
}

} // namespace lum
