//go:build !purego

#include "textflag.h"

#define ONE     constants<>+0(SB)
#define HALF    constants<>+8(SB)
#define QUARTER constants<>+16(SB)
#define SIXTH   constants<>+24(SB)
#define THREE   constants<>+32(SB)
#define FOUR    constants<>+40(SB)
#define SIX     constants<>+48(SB)
#define TWELVE  constants<>+56(SB)
#define TINY    constants<>+64(SB)
#define SERIES  constants<>+72(SB)
#define SIGN    constants<>+80(SB)

DATA ONE/8, $1.0
DATA HALF/8, $0.5
DATA QUARTER/8, $0.25
DATA SIXTH/8, $0.16666666666666666
DATA THREE/8, $3.0
DATA FOUR/8, $4.0
DATA SIX/8, $6.0
DATA TWELVE/8, $12.0
DATA TINY/8, $1e-300
DATA SERIES/8, $0.6
DATA SIGN/8, $0x8000000000000000
GLOBL constants<>(SB), RODATA|NOPTR, $88

// NEAREXP is nearExp in place, with 6 in Y12 and 12 in Y14.
#define NEAREXP(x) \
	VMULPD      x, Y12, Y7; \
	VFMADD213PD Y14, x, x;  \
	VSUBPD      Y7, x, Y8;  \
	VADDPD      Y7, x, x;   \
	VDIVPD      Y8, x, x

// func step(out *Steps, centre *Lanes, taps *[5]float64, reach int, growth, mean *Lanes, perWidth float64)
//
// It follows Window.Step. In the loop Y0 to Y4 are the
// moments, Y5 and Y6 growth and decay, and Y7 and Y8 their powers.
TEXT ·step(SB), NOSPLIT, $0-56
	MOVQ         centre+8(FP), SI
	MOVQ         SI, DI
	MOVQ         taps+16(FP), BX
	MOVQ         reach+24(FP), CX
	MOVQ         growth+32(FP), AX
	VMOVSD       (AX), X5           // one lane at a time, as the caller has just stored them
	VMOVHPD      8(AX), X5, X5
	VMOVSD       16(AX), X6
	VMOVHPD      24(AX), X6, X6
	VINSERTF128  $1, X6, Y5, Y5
	VBROADCASTSD ONE, Y14
	VDIVPD       Y5, Y14, Y6
	VMOVAPD      Y5, Y7
	VMOVAPD      Y6, Y8
	VMOVUPD      (SI), Y0
	VXORPD       Y1, Y1, Y1
	VXORPD       Y2, Y2, Y2
	VXORPD       Y3, Y3, Y3
	VXORPD       Y4, Y4, Y4

loop:
	ADDQ         $32, SI
	SUBQ         $32, DI
	VMULPD       (SI), Y7, Y9
	VMULPD       (DI), Y8, Y10
	VMULPD       Y5, Y7, Y7
	VMULPD       Y6, Y8, Y8
	VADDPD       Y10, Y9, Y11  // even
	VSUBPD       Y10, Y9, Y12  // odd
	VBROADCASTSD (BX), Y13
	VFMADD231PD  Y13, Y11, Y0
	VBROADCASTSD 8(BX), Y13
	VFMADD231PD  Y13, Y12, Y1
	VBROADCASTSD 16(BX), Y13
	VFMADD231PD  Y13, Y11, Y2
	VBROADCASTSD 24(BX), Y13
	VFMADD231PD  Y13, Y12, Y3
	VBROADCASTSD 32(BX), Y13
	VFMADD231PD  Y13, Y11, Y4
	ADDQ         $40, BX
	DECQ         CX
	JGT          loop

	VDIVPD Y0, Y14, Y5
	VMULPD Y5, Y1, Y1  // k1
	VMULPD Y5, Y2, Y2
	VMULPD Y5, Y3, Y3
	VMULPD Y5, Y4, Y4
	VMULPD Y1, Y1, Y5  // square
	VSUBPD Y5, Y2, Y6  // k2

	VBROADCASTSD FOUR, Y7
	VBROADCASTSD THREE, Y13
	VBROADCASTSD SIX, Y12
	VMULPD       Y1, Y7, Y7
	VFNMADD231PD Y3, Y7, Y4
	VMULPD       Y2, Y13, Y7
	VFNMADD231PD Y2, Y7, Y4
	VADDPD       Y2, Y6, Y8   // 2·m2 − square
	VMULPD       Y5, Y12, Y7
	VFMADD231PD  Y8, Y7, Y4   // k4
	VADDPD       Y6, Y8, Y8   // 3·m2 − 2·square
	VFNMADD231PD Y1, Y8, Y3   // k3

	VBROADCASTSD TINY, Y7
	VMAXPD       Y6, Y7, Y6
	VDIVPD       Y6, Y14, Y5     // scale
	MOVQ         mean+40(FP), AX
	VMOVUPD      (AX), Y2
	VSUBPD       Y1, Y2, Y2
	VMULPD       Y5, Y2, Y2      // t
	VBROADCASTSD SIGN, Y7
	VANDNPD      Y2, Y7, Y8      // size
	MOVQ         out+0(FP), AX
	VMOVUPD      Y8, 64(AX)
	VANDPD       Y2, Y7, Y7
	VMINPD       Y8, Y13, Y9
	VORPD        Y9, Y7, Y7      // t, held to ±longestStep
	VBROADCASTSD SERIES, Y9
	VCMPPD       $1, Y9, Y8, Y8  // size < seriesStep

	VBROADCASTSD HALF, Y11
	VBROADCASTSD SIXTH, Y13
	VMULPD       Y5, Y3, Y9
	VMULPD       Y11, Y9, Y10    // a
	VMULPD       Y5, Y4, Y5
	VMULPD       Y13, Y5, Y5     // b
	VFMSUB231PD  Y9, Y10, Y5     // 2·a² − b
	VFMSUB213PD  Y10, Y2, Y5
	VFMADD213PD  Y14, Y2, Y5
	VMULPD       Y5, Y2, Y2
	VBLENDVPD    Y8, Y2, Y7, Y2  // the step

	VBROADCASTSD TWELVE, Y14
	VBROADCASTSD perWidth+48(FP), Y5
	VMULPD       Y2, Y5, Y5
	NEAREXP(Y5)
	VMOVUPD      Y5, 32(AX)

	VBROADCASTSD QUARTER, Y5
	VMULPD       Y5, Y4, Y4
	VFMADD213PD  Y3, Y2, Y4
	VMULPD       Y13, Y4, Y4
	VMULPD       Y11, Y6, Y6
	VFMADD213PD  Y6, Y2, Y4
	VFMADD213PD  Y1, Y2, Y4
	VMULPD       Y2, Y4, Y4
	NEAREXP(Y4)
	VMULPD       Y0, Y4, Y4
	VMOVUPD      Y4, (AX)
	VZEROUPPER
	RET
