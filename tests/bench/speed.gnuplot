set terminal pngcairo size 1200,480 font "DejaVu Sans,11"
set output "speed.png"
set datafile separator ","
set key autotitle columnhead
set logscale xy
set xtics (2, 3, 4, 6, 8, 12, 16, 32, 64)
set xlabel "N"
set xrange [1.8:72]
set grid lc rgb "#dddddd"
set multiplot layout 1,2
set title "Speed against Eigen's compute, values and vectors"
set ylabel "times as fast"
set yrange [0.9:50]
set ytics (1, 2, 3, 5, 10, 20, 40)
plot for [s = 1:6] "speed.csv" using 1:s+1 with linespoints lw 2 pt (s <= 2 ? 7 : s <= 4 ? 9 : 5) lc rgb word("#0072B2 #D55E00 #009E73 #CC79A7 #56B4E9 #E69F00", s), \
     1 notitle lc rgb "#555555"
set title "Time for one matrix, double"
set ylabel "ns"
set yrange [*:*]
unset ytics
set ytics auto
set format y "10^{%T}"
set key top left
plot for [s = 1:3] "speed.csv" using 1:s+7 with linespoints lw 2 pt 7 lc rgb word("#D55E00 #555555 #009E73", s)
unset multiplot
