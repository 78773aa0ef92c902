AC_INIT([ttymsx], [1.0])
AC_CONFIG_SRCDIR([src/app/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_LN_S
AC_PROG_RANLIB
AC_SYS_LARGEFILE
AC_CHECK_TOOL([AR], [ar])
AC_CHECK_TOOL([OBJCOPY], [objcopy])
AS_IF([test -z "$OBJCOPY"], [AC_MSG_ERROR([objcopy was not found (Debian: binutils)])])
dnl The tests use modules from the system's packages, which another Python on the PATH may not see.
AC_PATH_PROG([PYTHON], [python3], [python3], [/usr/bin$PATH_SEPARATOR$PATH])

PKG_CHECK_MODULES([ZLIB], [zlib], [], [AC_MSG_ERROR([zlib was not found (Debian: zlib1g-dev)])])
PKG_CHECK_MODULES([NCURSES], [ncursesw], [], [AC_MSG_ERROR([ncursesw was not found (Debian: libncurses-dev)])])

AC_ARG_WITH([portaudio], [AS_HELP_STRING([--without-portaudio], [build a ttymsx that opens no audio device])],
            [], [with_portaudio=check])
sound="none (--wav still works)"
AS_IF([test "$with_portaudio" != no],
      [PKG_CHECK_MODULES([PORTAUDIO], [portaudio-2.0],
                         [AC_DEFINE([HAVE_PORTAUDIO], [1])
                          AC_SEARCH_LIBS([dlopen], [dl])
                          sound="PortAudio $($PKG_CONFIG --modversion portaudio-2.0)"],
                         [AS_IF([test "$with_portaudio" = yes],
                                [AC_MSG_ERROR([PortAudio was not found (Debian: portaudio19-dev)])])
                          sound="none: PortAudio was not found (Debian: portaudio19-dev)"])])

WARNINGS="-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings"
WARNINGS="$WARNINGS -Wformat=2 -Wundef -Wvla -Wcast-qual"
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat the compiler's warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AC_CONFIG_FILES([Makefile ttymsx.pc:src/library/ttymsx.pc.in])
AC_OUTPUT

AC_MSG_RESULT([
ttymsx $PACKAGE_VERSION
  prefix:    $prefix
  compiler:  $CC $CFLAGS
  terminal:  ncursesw $($PKG_CONFIG --modversion ncursesw)
  archives:  zlib $($PKG_CONFIG --modversion zlib)
  sound:     $sound])
