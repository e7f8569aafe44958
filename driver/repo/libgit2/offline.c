/* Cuts the network out of a libgit2 that is linked from its archive. We never connect to anything,
 * and its libraries for TLS, SSH and Kerberos take longer to load than a small diff takes.
 *
 * The linker's --wrap sends libgit2's own calls of these functions here, and then drops the
 * network code, which nothing reaches. link.cmake reads the names from this file. */

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names. */
#define RETURNS(name, result)                                                                      \
    int __wrap_##name(void);                                                                       \
    int __wrap_##name(void)                                                                        \
    {                                                                                              \
        return result;                                                                             \
    }
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* There is nothing to start. Which of these exist depends on the version and its build. */
RETURNS(git_mbedtls_stream_global_init, 0)
RETURNS(git_openssl_stream_global_init, 0)
RETURNS(git_transport_ssh_global_init, 0)
RETURNS(git_transport_ssh_libssh2_global_init, 0)

/* Any attempt to use the network fails. */
RETURNS(git_transport_new, -1)
RETURNS(git_mbedtls__set_cert_location, -1)
RETURNS(git_openssl__set_cert_location, -1)
