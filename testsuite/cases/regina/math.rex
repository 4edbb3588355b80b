/* The RxMath library. */
say RxFuncAdd('MathLoadFuncs', 'rxmath', 'MathLoadFuncs') '['MathLoadFuncs()']' RxFuncQuery('RxCalcPi')
say RxCalcSqrt(2) RxCalcSqrt(2, 16) RxCalcSqrt(2, 20) RxCalcSqrt('4.0') RxCalcSqrt(0) RxCalcSqrt(6.25, 1)
say RxCalcSqrt(1e16) RxCalcSqrt(1e20) RxCalcSqrt(1e40) RxCalcSqrt(2e-12) RxCalcSqrt(10000, 2)
say RxCalcSqrt(-1) RxCalcSqrt('nan') RxCalcExp(1000) RxCalcLog(0) RxCalcExp(RxCalcLog(0))
say RxCalcExp(1) RxCalcExp(100) RxCalcExp(-100) RxCalcLog(10) RxCalcLog10(1000) RxCalcLog10(2, 4)
say RxCalcPower(2, 10) RxCalcPower(2, 40) RxCalcPower(1.00001, 1, 4) RxCalcPower(-2, 3) RxCalcPower(0, -1)
say RxCalcPi() RxCalcPi(16) RxCalcPi(1) RxCalcSinH(-1) RxCalcCosH(2) RxCalcTanH(0.5)
do angle = -90 to 360 by 15
  say angle RxCalcSin(angle) RxCalcCos(angle) RxCalcTan(angle) RxCalcCotan(angle)
end
say RxCalcSin(30, 16) RxCalcCos(60, 16) RxCalcSin(100, , 'g') RxCalcTan(50, , 'G') RxCalcCos(1, , 'Radians')
say RxCalcSin(3.14159265, , 'R') RxCalcSin(1e-10) RxCalcTan(1.57079633, , 'R') RxCalcCotan(1, 5, 'R')
say RxCalcArcSin(0.5) RxCalcArcSin(2) RxCalcArcCos(0.5, , 'R') RxCalcArcCos(-1) RxCalcArcTan(1, , 'G')
numeric digits 5
say RxCalcSqrt(2) RxCalcSqrt(1.23456789, 9) RxCalcExp(20, 12) '['MathDropFuncs()']'
