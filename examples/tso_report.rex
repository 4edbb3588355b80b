/* REXX: a TSO batch report of sales by region.                        */
/*                                                                     */
/*   rexxc --dialect tso tso_report.rex && ./tso_report                */
/*                                                                     */
/* It reads the DD name SALES: set DD_SALES to a file whose records    */
/* hold a region, a product and an amount, or it makes up a few. The   */
/* report goes to the member DEMO.REPORTS(SALES), and to SYSTSPRT.     */
address tso
signal on error
signal on failure

if value('DD_SALES', , 'ENVIRONMENT') = '' then call make_sample

"NEWSTACK"                       /* keep clear of the caller's lines   */
"EXECIO * DISKR SALES (FINIS"
regions = ''
orders. = 0
amount. = 0
do queued()
  pull region . price .
  if \datatype(price, 'N') then iterate
  if wordpos(region, regions) = 0 then regions = regions region
  orders.region = orders.region + 1
  amount.region = amount.region + price
end

queue left('REGION', 10) right('ORDERS', 6) right('AMOUNT', 12)
total = 0
do while regions \= ''
  parse var regions region regions
  queue left(region, 10) right(orders.region, 6) format(amount.region, 9, 2)
  total = total + amount.region
end
queue left('TOTAL', 17) format(total, 9, 2)

if sysdsn("'DEMO.REPORTS'") = 'OK' then status = 'SHR'
else status = 'NEW SPACE(1,1) TRACKS DIR(5) RECFM(F B) LRECL(80)'
"ALLOC FILE(REPORT) DATASET('DEMO.REPORTS(SALES)') REUSE" status
"EXECIO" queued() "DISKW REPORT (FINIS"
"DELSTACK"

"EXECIO * DISKR REPORT (STEM line. FINIS"
"EXECIO" line.0 "DISKW SYSTSPRT (STEM line. FINIS"
"FREE FILE(SALES REPORT)"
exit 0

make_sample:
  "ALLOC FILE(SALES) NEW DELETE"
  queue 'North  Pumps    1200.50'
  queue 'South  Valves    310.00'
  queue 'North  Gaskets    45.25'
  queue 'West   Pumps    2400.00'
  queue 'South  Pumps    1199.99'
  "EXECIO" queued() "DISKW SALES (FINIS"
  return

error:
failure:
  say 'Return code' rc 'from line' sigl':' condition('D')
  exit 8
