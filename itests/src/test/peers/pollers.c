/*
 * The load: managers on Net-SNMP's library that each keep one Get in flight. In the OID, an arc
 * such as 1-10 is chosen at random for each Get.
 * Prints the answers a second, and the median and the 99th percentile in microseconds.
 * Any answer that is not a value for the name that was asked for ends it with status 1.
 *
 *   ./pollers [SNMPCMD OPTIONS] AGENT POLLERS SECONDS OID
 */
#include <net-snmp/net-snmp-config.h>
#include <net-snmp/net-snmp-includes.h>
#include <time.h>

enum { MAX_POLLERS = 64, MAX_SAMPLES = 1 << 24 };

static struct poller {
    netsnmp_session *session;
    oid name[MAX_OID_LEN];
    double sent;
} pollers[MAX_POLLERS];

static oid lowest[MAX_OID_LEN], highest[MAX_OID_LEN];
static size_t length, sample_count;
static float samples[MAX_SAMPLES];

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static void fail(const char *cause)
{
    printf("failed: %s\n", cause);
    exit(1);
}

static int answered(int event, netsnmp_session *session, int id, netsnmp_pdu *response, void *context);

static void ask(struct poller *poller)
{
    netsnmp_pdu *get = snmp_pdu_create(SNMP_MSG_GET);
    for (size_t i = 0; i < length; i++)
        poller->name[i] = lowest[i] + random() % (highest[i] - lowest[i] + 1);
    snmp_add_null_var(get, poller->name, length);
    poller->sent = now();
    if (!snmp_async_send(poller->session, get, answered, poller))
        fail(snmp_api_errstring(poller->session->s_snmp_errno));
}

static int answered(int event, netsnmp_session *session, int id, netsnmp_pdu *response, void *context)
{
    struct poller *poller = context;
    if (event == NETSNMP_CALLBACK_OP_RESEND)
        return 1;
    if (event != NETSNMP_CALLBACK_OP_RECEIVED_MESSAGE)
        fail("no answer");
    const netsnmp_variable_list *value = response->variables;
    if (response->errstat || !value || value->type >= SNMP_NOSUCHOBJECT ||
        snmp_oid_compare(value->name, value->name_length, poller->name, length))
        fail("a wrong answer");
    if (sample_count < MAX_SAMPLES)
        samples[sample_count++] = (now() - poller->sent) * 1e6;
    ask(poller);
    return 1;
}

static int ascending(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

int main(int argc, char **argv)
{
    netsnmp_session settings;
    int first = snmp_parse_args(argc, argv, &settings, NULL, NULL);
    if (first < 0 || argc - first != 3 || atoi(argv[first]) > MAX_POLLERS)
        fail("usage: pollers [SNMPCMD OPTIONS] AGENT POLLERS SECONDS OID");
    int count = atoi(argv[first]);
    for (char *arc = strtok(argv[first + 2], "."); arc && length < MAX_OID_LEN; arc = strtok(NULL, ".")) {
        lowest[length] = atol(arc);
        highest[length++] = atol(strchr(arc, '-') ? strchr(arc, '-') + 1 : arc);
    }
    for (int i = 0; i < count; i++)
        if (!(pollers[i].session = snmp_open(&settings)))
            fail("cannot open a session");
    for (int i = 0; i < count; i++)
        ask(&pollers[i]);

    double start = now(), seconds = atof(argv[first + 1]);
    while (now() - start < seconds) {
        int descriptors = 0, block = 1;
        fd_set readable;
        struct timeval timeout;
        FD_ZERO(&readable);
        snmp_select_info(&descriptors, &readable, &timeout, &block);
        if (select(descriptors, &readable, NULL, NULL, block ? NULL : &timeout) > 0)
            snmp_read(&readable);
        else
            snmp_timeout();
    }
    double rate = sample_count / (now() - start);
    qsort(samples, sample_count, sizeof *samples, ascending);
    printf("%.1f %.1f %.1f\n", rate, samples[sample_count / 2], samples[sample_count * 99 / 100]);
    return 0;
}
